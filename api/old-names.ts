// The names that methods had before they got the `nvim_` prefix. Only channels can call them.
import type { ApiMethod } from './declaration.ts';

/** For each old prefix: today's prefix, and the methods. `old=new` marks one whose name changed beyond that. */
const families: readonly (readonly [string, string, string])[] = [
  [
    'buffer_',
    'nvim_buf_',
    `line_count get_lines set_lines get_var get_name set_name is_valid get_mark get_number clear_highlight add_highlight
    get_option set_option`,
  ],
  [
    'window_',
    'nvim_win_',
    `get_buffer=get_buf get_cursor set_cursor get_height set_height get_width set_width get_var get_position get_tabpage
    is_valid get_option set_option`,
  ],
  ['tabpage_', 'nvim_tabpage_', 'get_windows=list_wins get_var get_window=get_win is_valid'],
  ['ui_', 'nvim_ui_', 'detach try_resize'],
  [
    'vim_',
    'nvim_',
    `command command_output eval call_function set_option get_option subscribe unsubscribe out_write err_write
    report_error=err_writeln feedkeys input replace_termcodes strwidth list_runtime_paths change_directory=set_current_dir
    get_current_line set_current_line del_current_line get_var get_vvar get_buffers=list_bufs get_windows=list_wins
    get_current_buffer=get_current_buf set_current_buffer=set_current_buf get_current_window=get_current_win
    set_current_window=set_current_win get_tabpages=list_tabpages get_current_tabpage set_current_tabpage
    name_to_color=get_color_by_name get_color_map get_api_info`,
  ],
];

/** `methods`, and each of them that had an old name once more under that name. */
export function withOldNames(methods: readonly ApiMethod[]): ApiMethod[] {
  const byName = new Map(methods.map((method) => [method.name, method]));
  const aliases = families.flatMap(([oldPrefix, prefix, names]) =>
    names.split(/\s+/).flatMap((entry): ApiMethod[] => {
      const [oldName, name = oldName] = entry.split('=');
      const method = byName.get(prefix + name);
      if (!method || byName.has(oldPrefix + oldName)) return [];
      const doc = `The old name of ${method.name}.`;
      return [
        {
          ...method,
          name: oldPrefix + oldName,
          doc,
          since: 0,
          deprecatedSince: 1,
          callers: ['channel'],
          aliasOf: method.name,
        },
      ];
    }),
  );
  return [...methods, ...aliases];
}
