// 'charconvert': the user's own conversion, from file to file, for encodings that are not built in.
import fs from 'node:fs';
import type { Context } from '../../editor/context.ts';
import { optionNote } from '../../editor/options/access.ts';
import { withVimVariables } from '../../editor/vim-variables.ts';
import { attempt, succeeds, systemPath } from '../../host/disk.ts';
import { temporaryName } from '../../host/standard-paths.ts';
import type { ByteString } from '../../text/bytes.ts';

/** `undefined` if the option is empty, or if its expression reports a failure or leaves no file. */
export function convertByUser(
  ctx: Context,
  pieces: Iterable<Buffer>,
  from: ByteString,
  to: ByteString,
): Buffer | undefined {
  const { process } = ctx.editor;
  const { charconvert } = ctx.options;
  if (charconvert === '') return undefined;
  const names = { fname_in: temporaryName(process), fname_out: temporaryName(process) };
  const [input, output] = Object.values(names).map((name) => systemPath(process, name));
  try {
    const bytes = Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
    if (!succeeds(() => fs.writeFileSync(input, bytes))) return undefined;
    const failure = withVimVariables(ctx, { ...names, charconvert_from: from, charconvert_to: to }, () =>
      ctx.ports.script.evaluate(ctx, charconvert, optionNote(ctx, 'charconvert')),
    );
    return Number(failure) === 0 ? attempt(() => fs.readFileSync(output)) : undefined;
  } finally {
    for (const path of [input, output]) attempt(() => fs.unlinkSync(path));
  }
}
