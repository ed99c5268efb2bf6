import fc from 'fast-check';

// Properties are repeatable by default. SEED=123 npm test explores other cases.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1960) });
