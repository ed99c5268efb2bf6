/** Assembles the WebAssembly kernel into a module that the source imports. */
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const SOURCE = 'src/algebra/linear/panel.wat';
const TARGET = 'src/algebra/linear/panel.generated.ts';

const wabt = await loadWabt();
const module = wabt.parseWat(SOURCE, readFileSync(SOURCE, 'utf8'), { simd: true });
module.validate();
const bytes = module.toBinary({}).buffer.join(', ');
writeFileSync(
  TARGET,
  `// Made from ${SOURCE} by \`npm run generate\`.\nexport const PANEL_BINARY: readonly number[] = [${bytes}];\n`,
);
