import { gzipSync } from 'node:zlib';

/** A link of version 1, as users hold them. It must open in every release: never change it. */
export const PINNED_FRAGMENT =
  'v1.H4sIAAAAAAAAA22Qy07DMBBFf6W6a5fQliJhiX9gX2Xh2iMYiO3Idhogyr-jccqjwNJX12fOzAQfHXXQE4LxBI0HDoEcFHqTjKdCKUMf0KNVyMUUqs-hh4KLY5DY2MIxSD4tFeilcEamIUChJBMyfzaxWUujYhONJrkMjVvM6n9GGFKm35RJKhobzD8hmwtIlfzCeArur8u22UNh1-wvbdY7zK1CPD6TLXyq_80re34XE8fZxiEUaFxf3UGBAxc23ffMQslzkOQAGbDeCr8zR-qq_GOM7nzMdp4VMhWJ60rNVpbqY8f2TTrLDat-q3BiGqFhn8i-QMF2hr0Y93wY-nZ1v7ppxMiRZW9kWEkDzR98Syt37QEAAA';

/** A fragment made as the manual says, without the page's own code. */
export const fragmentOf = (content) =>
  `v1.${gzipSync(JSON.stringify(content)).toString('base64url')}`;

/** Another, with a program, its values, a reward, a start, questions and digits. Never change it. */
export const PINNED_PROGRAM =
  'v1.H4sIAAAAAAAAA02QPW-DMBCG_8rJS5M2CQGlC5SM3bpU2TCDwdfUMtipfZRKUf57j9CoGd97nvvQnQXhD4lctNS30rXeRQLth6ZD6FTfaFVI13s9cD4pEyBJwIL_APrEHkYfrHTAlRyq7WaT1WCcIciKqVrVDPawhfUe7OM8jcWFfSjtOl3-Oy-QTU56g09XiE7Pi6XrVIMdSDGcpIBynspGwFEFHRm0PhKjeVQOzwVw9x--97xD1igMyFZ6b4mViMiPOIv5UH5JmmTishI3Ia-ua0TNJqkwPc2WKfd9Gxw5qGg5fA0YyfAbufK-oKV0b4fDKx-9k-7IXGNretUxnq7gbI6GOO0uv4jkAmqLAQAA';
