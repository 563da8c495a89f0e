import { attached } from '../../editor/attached.ts';
import type { Context } from '../../editor/context.ts';
import { isSameStamp, type Stamp } from '../../editor/geometry/stamps.ts';
import type { Seat } from '../../editor/seat.ts';
import type { ByteString } from '../../text/bytes.ts';
import { statusStamp } from './bars.ts';
import { formatStatus, textOfFormatted } from './format.ts';

const defaultTitle = '%t%( %M%)%( (%{expand("%:p:~:h")})%)%a - Nvim';
const narrowestTitle = 10;

const cacheOf = attached((_seat: Seat) => ({ stamp: [] as Stamp, title: '', icon: '' }));

/** The texts for the UI's own window. Each keeps its last value while its option is off. */
export function titlesOf(ctx: Context): { readonly title: ByteString; readonly icon: ByteString } {
  const { title, icon, titlestring, iconstring, titlelen } = ctx.options;
  const { window } = ctx;
  const cache = cacheOf(ctx.seat);
  if ((!title && !icon) || isSameStamp(cache.stamp, statusStamp(ctx, window))) return cache;
  const width = titlelen > 0 ? Math.max(narrowestTitle, Math.floor((titlelen * ctx.seat.columns) / 100)) : 0;
  if (title) {
    const formatted = formatStatus(ctx, titlestring || defaultTitle, {
      window,
      width,
      fill: ' ',
      option: 'titlestring',
    });
    cache.title = titlestring && !titlestring.includes('%') ? titlestring : textOfFormatted(formatted);
  }
  if (icon)
    cache.icon = textOfFormatted(
      formatStatus(ctx, iconstring || '%t', { window, width: 0, fill: ' ', option: 'iconstring' }),
    );
  cache.stamp = statusStamp(ctx, window);
  return cache;
}
