import { attachmentMethods } from '../../api/ui/attachment.ts';
import { completionMethods } from '../../api/ui/completion.ts';
import { drawingMethods } from '../../api/ui/drawing.ts';
import { highlightMethods } from '../../api/ui/highlight.ts';
import { messageMethods } from '../../api/ui/messages.ts';
import { installGeometry } from '../../server/editor/geometry/install.ts';
import { colorSchemesOf, installColorSchemes } from '../../server/editor/highlights/color-scheme.ts';
import { highlightCommands } from '../../server/ex/commands/display/highlight.ts';
import { screenCommands } from '../../server/ex/commands/display/screen.ts';
import { popupBuiltins, popupCommands } from '../../server/features/popups/builtins.ts';
import { installPopups } from '../../server/features/popups/popup.ts';
import { addKeyBindings } from '../../server/modes/normal/declaration.ts';
import { scrollKeys } from '../../server/modes/scroll/keys.ts';
import { exitStatusNote, luaStatusNote } from '../../server/runtime/status-notes.ts';
import { loadVimColors } from '../../server/runtime/vim-colors.ts';
import { displayPort } from '../../server/screen/display-port.ts';
import { installScreen } from '../../server/screen/install.ts';
import { statusNotesOf } from '../../server/screen/status/bars.ts';
import { highlightBuiltins } from '../../server/vimscript/builtins/display/highlights.ts';
import { matchBuiltins } from '../../server/vimscript/builtins/display/matches.ts';
import { screenBuiltins } from '../../server/vimscript/builtins/display/screen.ts';
import { viewBuiltins } from '../../server/vimscript/builtins/display/view.ts';
import { widthBuiltins } from '../../server/vimscript/builtins/display/widths.ts';
import type { Area } from '../area.ts';

export const displayArea: Area = {
  ports: { display: displayPort },
  commands: [...highlightCommands, ...screenCommands, ...popupCommands],
  builtins: [
    ...highlightBuiltins,
    ...matchBuiltins,
    ...screenBuiltins,
    ...viewBuiltins,
    ...widthBuiltins,
    ...popupBuiltins,
  ],
  methods: [...attachmentMethods, ...completionMethods, ...drawingMethods, ...highlightMethods, ...messageMethods],
  install: (ctx) => {
    installGeometry(ctx);
    installColorSchemes(ctx);
    colorSchemesOf(ctx.editor).builtIn.set('vim', loadVimColors);
    installScreen(ctx);
    installPopups(ctx);
    statusNotesOf(ctx.editor).left.push(exitStatusNote);
    statusNotesOf(ctx.editor).right.push(luaStatusNote);
    addKeyBindings(ctx, scrollKeys);
  },
};
