import type { Inheritance } from '../server/host/process.ts';
import type { Arguments } from './arguments.ts';

/** What the main thread tells the core about this run. */
export interface Launch extends Inheritance {
  readonly options: Arguments;
  readonly cacheFolder: string;
  /** The process is another program's, so the editor prints nothing. */
  readonly isGuest?: boolean;
}
