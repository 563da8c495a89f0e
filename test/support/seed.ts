import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.VIMD_TEST_SEED ?? 1) });
