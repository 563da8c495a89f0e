import { createRequire } from 'node:module';
import type { Logger, pino as Pino } from 'pino';

/** The log file, which is opened on first use. Standard output belongs to the RPC channel, so nothing goes there. */
export class Log {
  private logger: Logger | undefined;

  constructor(private readonly path: string) {}

  write(level: 'error' | 'warn' | 'info', message: string, stack?: string): void {
    try {
      // Loaded late because it would slow every start, and at once because the last words of a process matter most.
      const pino = createRequire(__filename)('pino') as typeof Pino & typeof import('pino');
      this.logger ??= pino(
        { name: 'vimd' },
        pino.destination({ dest: this.path, sync: true, mkdir: true, mode: 0o600 }),
      );
      this.logger[level]({ stack }, message);
    } catch (error) {
      process.stderr.write(`vimd: cannot write to ${this.path} (${String(error)}): ${message}\n`);
    }
  }
}
