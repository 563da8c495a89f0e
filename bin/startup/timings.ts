import { appendFileSync } from 'node:fs';
import type { Context } from '../../server/editor/context.ts';
import { attempt, succeeds, systemPath } from '../../server/host/disk.ts';
import type { ByteString } from '../../server/text/bytes.ts';

/** The file of `--startuptime`. Each line is written at once, since any step may exit. */
export class Timings {
  private readonly path: string | Buffer | undefined;
  private previous = 0;

  constructor(ctx: Context, file: ByteString | undefined) {
    this.path = file === undefined ? undefined : systemPath(ctx.editor.process, file);
    if (this.path !== undefined && !succeeds(() => appendFileSync(this.path ?? '', '')))
      ctx.editor.process.write('stderr', `E484: Can't open file ${file}`);
    this.append('\n--- Startup times for process: Embedded ---\n\ntimes in msec\n clock   elapsed: step\n\n');
    this.note('--- NVIM STARTING ---');
  }

  note(step: string): void {
    const now = performance.now();
    this.append(`${[now, now - this.previous].map((ms) => ms.toFixed(3).padStart(7, '0')).join('  ')}: ${step}\n`);
    this.previous = now;
  }

  private append(text: string): void {
    const { path } = this;
    if (path !== undefined) attempt(() => appendFileSync(path, text));
  }
}
