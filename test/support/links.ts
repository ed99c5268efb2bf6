import { gzipSync } from 'node:zlib';

/** A link of version 1, as users hold them. It must open in every release: never change it. */
export const PINNED_FRAGMENT =
  'v1.H4sIAAAAAAAAA22Qy07DMBBFf6W6a5fQliJhiX9gX2Xh2iMYiO3Idhogyr-jccqjwNJX12fOzAQfHXXQE4LxBI0HDoEcFHqTjKdCKUMf0KNVyMUUqs-hh4KLY5DY2MIxSD4tFeilcEamIUChJBMyfzaxWUujYhONJrkMjVvM6n9GGFKm35RJKhobzD8hmwtIlfzCeArur8u22UNh1-wvbdY7zK1CPD6TLXyq_80re34XE8fZxiEUaFxf3UGBAxc23ffMQslzkOQAGbDeCr8zR-qq_GOM7nzMdp4VMhWJ60rNVpbqY8f2TTrLDat-q3BiGqFhn8i-QMF2hr0Y93wY-nZ1v7ppxMiRZW9kWEkDzR98Syt37QEAAA';

/** A fragment made as the manual says, without the page's own code. */
export const fragmentOf = (content) =>
  `v1.${gzipSync(JSON.stringify(content)).toString('base64url')}`;
