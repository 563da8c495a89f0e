// The list of plugins' help files in the main help page (`:help local-additions`).
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Context } from '../../editor/context.ts';
import { applyChange } from '../../editor/edit.ts';
import { widthRulesOf } from '../../editor/geometry/width-rules.ts';
import { isSameFile, readSmallFile } from '../../host/disk.ts';
import { headOf, joinPath, tailOf } from '../../host/paths.ts';
import type { ByteString } from '../../text/bytes.ts';
import { stringWidth } from '../../text/width.ts';
import { languageOfHelpFile } from './help-tags.ts';

const pageWidth = 78;

/** A translation takes the place of the English file beside it. */
function pluginHelpFiles(ctx: Context, language: ByteString): ByteString[] {
  const { process } = ctx.editor;
  const own = joinPath(process.environment.get('VIMRUNTIME') ?? '', 'doc');
  const paths = ctx.ports.script.findRuntimeFiles(
    ctx,
    `doc/*.txt${language === 'en' ? '' : ` doc/*.${language}x`}`,
    true,
  );
  return paths
    .filter((path) => !isSameFile(process, headOf(path), own))
    .filter(
      (path) => language === 'en' || !path.endsWith('.txt') || !paths.includes(`${path.slice(0, -3)}${language}x`),
    );
}

export function listLocalAdditions(ctx: Context, buffer: TextBuffer): void {
  const language = buffer.isHelp && tailOf(buffer.name).startsWith('help.') && languageOfHelpFile(buffer.name);
  if (!language) return;
  const heading = buffer.text.lines(1, buffer.text.lineCount).findIndex((text) => text.includes('*local-additions*'));
  if (heading < 0) return;
  const titles = pluginHelpFiles(ctx, language).flatMap((path) => {
    const title = /^\*([^*\n]+)\*[ \t]*([^\r\n]*)/.exec(readSmallFile(ctx.editor.process, path) ?? '');
    return title ? { name: title[1], text: title[2] } : [];
  });
  const stem = ({ name }: { name: ByteString }): ByteString => name.replace(/\.txt$/, '');
  const lines = titles
    .sort((left, right) => (stem(left) < stem(right) ? -1 : 1))
    .map(({ name, text }) => {
      const gap = pageWidth - stringWidth(`|${name}|${text}`, widthRulesOf(ctx));
      return `|${name}|${' '.repeat(Math.max(1, gap))}${text}`;
    });
  if (lines.length > 0) applyChange(ctx, buffer, { line: heading + 2, removed: 0, lines, origin: 'load' });
}
