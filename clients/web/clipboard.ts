// Makes the browser's clipboard the registers "+ and "*, unless the user has set g:clipboard.
import type { Client } from '../node/index.js';

export const clientName = 'vimd-web';

/** The editor waits while the browser asks its user for permission. After this long it gets what it last copied. */
const permissionMs = 10_000;

/** Only the pages at the current seat are asked, so that nobody reads another person's clipboard. */
const providerScript = `
function! s:pages() abort
  let channels = map(nvim_list_uis(), 'v:val.chan')
  return filter(channels, "get(get(nvim_get_chan_info(v:val), 'client', {}), 'name', '') ==# '${clientName}'")
endfunction
function! s:copy(lines, type) abort
  let s:kept = empty(s:pages()) ? [a:lines, a:type] : [[], 'v']
  call map(s:pages(), {_, page -> rpcnotify(page, 'copy', a:lines, a:type)})
endfunction
function! s:paste() abort
  return empty(s:pages()) ? get(s:, 'kept', [[], 'v']) : rpcrequest(s:pages()[-1], 'paste')
endfunction
if !exists('g:clipboard')
  let g:clipboard = #{name: '${clientName}', copy: {}, paste: {}}
  for s:register in ['+', '*']
    let g:clipboard.copy[s:register] = funcref('s:copy')
    let g:clipboard.paste[s:register] = funcref('s:paste')
  endfor
endif`;

export function shareClipboard(client: Client): void {
  let copied = { text: '', type: 'v' };
  // A page that is neither on loopback nor on https has no clipboard.
  const clipboard = navigator.clipboard as Clipboard | undefined;
  client.on('copy', (lines, type) => {
    copied = { text: (lines as string[]).join('\n'), type: type as string };
    clipboard?.writeText(copied.text).catch(() => {});
  });
  client.handle('paste', async () => {
    const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, permissionMs));
    const read = await Promise.race([clipboard?.readText().catch(() => undefined), timeout]);
    const text = read?.replaceAll('\r\n', '\n') ?? copied.text;
    return [text.split('\n'), text === copied.text ? copied.type : text.endsWith('\n') ? 'V' : 'v'];
  });
  client.notify('nvim_exec2', providerScript, {});
}
