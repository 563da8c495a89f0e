// Asks the terminal what it can do, and sets the editor's options by its answers, unless the user has set them.
import type { ClientSession } from '../../protocol/session.ts';
import type { WireMap, WireValue } from '../../protocol/values.ts';

const backgroundQuery = '\x1b]11;?\x07';
/** The capabilities `Tc`, `RGB`, `setrgbf` and `setrgbb`, in hexadecimal. */
const capabilityQuery = '\x1bP+q5463;524742;73657472676266;73657472676262\x1b\\';
/** Sets an odd colour, and asks for it back. */
const colorQuery = '\x1b[0m\x1b[48;2;1;2;3m\x1bP$qm\x1b\\\x1b[0m';
const attributesQuery = '\x1b[c';
const themeReport = /^\x1b\[\?997;\dn/;

export class Answers {
  constructor(
    private readonly session: ClientSession,
    private readonly write: (bytes: string) => void,
  ) {}

  ask(aboutColors: boolean): void {
    this.write(backgroundQuery + (aboutColors ? capabilityQuery + colorQuery : '') + attributesQuery);
  }

  take(sequence: string): void {
    if (themeReport.test(sequence)) return this.write(backgroundQuery);
    this.session.notify('nvim_ui_term_event', 'termresponse', sequence);
    const levels = /^\x1b\]11;rgba?:(\w+)\/(\w+)\/(\w+)/
      .exec(sequence)
      ?.slice(1)
      .map((digits) => parseInt(digits, 16) / (16 ** digits.length - 1));
    if (levels)
      this.suggest('background', 0.299 * levels[0] + 0.587 * levels[1] + 0.114 * levels[2] < 0.5 ? 'dark' : 'light');
    else if (/^\x1bP1\+r(?:5463|524742|736574726762)|^\x1bP1\$r.*48[:;]2[:;]+1[:;]2[:;]3/.test(sequence))
      this.suggest('termguicolors', true);
    else if (/^\x1b\[\?(?:\d+;)*52[;c]/.test(sequence))
      this.session.notify(
        'nvim_command',
        "let g:termfeatures = extend(get(g:, 'termfeatures', {}), {'osc52': v:true}, 'keep')",
      );
  }

  suggest(name: string, value: WireValue): void {
    const { session } = this;
    const asked = [
      session.request('nvim_get_option_info2', name, {}),
      session.request('nvim_get_option_value', name, {}),
      session.request('nvim_get_chan_info', 0),
    ];
    Promise.all(asked).then(
      ([info, current, channel]) => {
        const isUsers =
          (info as WireMap).get('was_set') && (info as WireMap).get('last_set_chan') !== (channel as WireMap).get('id');
        if (!isUsers && current !== value) session.notify('nvim_set_option_value', name, value, {});
      },
      // The connection has ended.
      () => {},
    );
  }
}
