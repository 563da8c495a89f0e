import { readFileSync } from 'node:fs';
import type { ByteString } from '../text/bytes.ts';

/** What importing a `.lua` or `.vim` file gives. The text stays on disk until it is needed. */
export class BundledScript {
  /** `path` starts at the folder of the bundle. */
  constructor(private readonly path: string) {}

  get text(): ByteString {
    return readFileSync(`${__dirname}/${this.path}`, 'latin1');
  }
}
