import { destination, type Logger, pino } from 'pino';

/** The log file, which is opened on first use. Standard output belongs to the RPC channel, so nothing goes there. */
export class Log {
  private logger: Logger | undefined;

  constructor(private readonly path: string) {}

  write(level: 'error' | 'warn' | 'info', message: string, stack?: string): void {
    try {
      // Written at once, because the last words of a process matter most.
      this.logger ??= pino({ name: 'vimd' }, destination({ dest: this.path, sync: true, mkdir: true, mode: 0o600 }));
      this.logger[level]({ stack }, message);
    } catch (error) {
      process.stderr.write(`vimd: cannot write to ${this.path} (${String(error)}): ${message}\n`);
    }
  }
}
