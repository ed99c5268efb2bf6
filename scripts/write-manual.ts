/** Writes the notation, the flags and the API reference into the manual. */
import { writeFileSync } from 'node:fs';
import { currentText, GENERATED_PAGES } from './manual/pages.js';

for (const page of GENERATED_PAGES) writeFileSync(page, await currentText(page));
