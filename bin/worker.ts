// The start of the core's thread. It is a bundle of its own, so that the large one can be loaded from the code cache.
import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { loadBundle } from '../server/host/code-cache.ts';
import type { CoreWiring } from '../server/host/worker-connection.ts';
import type * as Core from './core.ts';
import type { Launch } from './launch.ts';

const { wiring, launch } = workerData as { wiring: CoreWiring; launch: Launch };
const bundle = loadBundle(join(__dirname, 'core.cjs'), launch.cacheFolder);
void (bundle.exports as typeof Core).runCore(wiring, launch, bundle.saveCache);
