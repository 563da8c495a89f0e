import { singleLineMethods } from '../../api/buffer/single-lines.ts';
import { textMethods } from '../../api/buffer/text.ts';
import { updateMethods } from '../../api/buffer/updates.ts';
import { extmarkMethods } from '../../api/extmarks/extmarks.ts';
import { namespaceMethods } from '../../api/extmarks/namespaces.ts';
import { channelMethods } from '../../api/server/channels.ts';
import { clientServerMethods } from '../../api/server/client-server.ts';
import { contextMethods } from '../../api/server/contexts.ts';
import { apiInfoBuiltin, introspectionMethods, methodTableOf } from '../../api/server/introspection.ts';
import { processMethods } from '../../api/server/process.ts';
import { seatMethods } from '../../api/server/seats.ts';
import { openTerminalMethod } from '../../api/server/terminal.ts';
import { variableMethods } from '../../api/variables/variables.ts';
import { followEdit } from '../../server/editor/decorations/follow-edits.ts';
import { shellCommand } from '../../server/ex/commands/shell/shell.ts';
import { installBufferUpdates } from '../../server/features/buffer-updates/subscriptions.ts';
import { channelBuiltins } from '../../server/features/channels/builtins.ts';
import { announceExit } from '../../server/features/channels/embedder.ts';
import { openStandardErrorChannel } from '../../server/features/channels/open.ts';
import { channelPort } from '../../server/features/channels/port.ts';
import { uiCommands } from '../../server/features/channels/ui-commands.ts';
import { clientServerBuiltins } from '../../server/features/client-server/builtins.ts';
import { jobBuiltins } from '../../server/features/jobs/builtins.ts';
import { menuBuiltins } from '../../server/features/menus/builtins.ts';
import { menuDefinitionCommands } from '../../server/features/menus/definition.ts';
import { menuExecutionCommands } from '../../server/features/menus/execution.ts';
import { markDesertedSeats } from '../../server/features/seats/seats.ts';
import { contextBuiltins } from '../../server/features/shada/contexts.ts';
import { installShada, shadaCommands } from '../../server/features/shada/install.ts';
import { signBuiltins } from '../../server/features/signs/builtins.ts';
import { signCommand } from '../../server/features/signs/command.ts';
import {
  addTerminalNamespaces,
  installTerminals,
  terminalCommand,
  termOpenBuiltin,
} from '../../server/features/terminal/install.ts';
import { fileChangeBuiltins } from '../../server/vimscript/builtins/files/changes.ts';
import { fileContentBuiltins } from '../../server/vimscript/builtins/files/contents.ts';
import { fileNameBuiltins } from '../../server/vimscript/builtins/files/names.ts';
import { fileStatusBuiltins } from '../../server/vimscript/builtins/files/status.ts';
import type { Area } from '../area.ts';
import { vimTerminalBuiltins } from '../../server/features/terminal/vim/builtins.ts';
import { shellWindowCommand } from '../../server/features/terminal/vim/command.ts';

export const serverArea: Area = {
  ports: { channels: channelPort },
  commands: [
    ...uiCommands,
    terminalCommand,
    shellWindowCommand,
    signCommand,
    shellCommand,
    ...shadaCommands,
    ...menuDefinitionCommands,
    ...menuExecutionCommands,
  ],
  builtins: [
    apiInfoBuiltin,
    termOpenBuiltin,
    ...vimTerminalBuiltins,
    ...signBuiltins,
    ...contextBuiltins,
    ...menuBuiltins,
    ...jobBuiltins,
    ...clientServerBuiltins,
    ...fileContentBuiltins,
    ...fileChangeBuiltins,
    ...fileStatusBuiltins,
    ...fileNameBuiltins,
    ...channelBuiltins,
  ],
  methods: [
    ...introspectionMethods,
    openTerminalMethod,
    ...channelMethods,
    ...seatMethods,
    ...contextMethods,
    ...clientServerMethods,
    ...processMethods,
    ...variableMethods,
    ...textMethods,
    ...singleLineMethods,
    ...updateMethods,
    ...extmarkMethods,
    ...namespaceMethods,
  ],
  addDefaults: addTerminalNamespaces,
  install: (ctx, tables) => {
    methodTableOf(ctx.editor).methods = tables.methods;
    openStandardErrorChannel(ctx);
    installBufferUpdates(ctx);
    ctx.editor.signals.channelClosed.listen(markDesertedSeats);
    installTerminals(ctx);
    installShada(ctx);
    ctx.editor.signals.exited.listen(announceExit);
    ctx.editor.signals.textChanged.listen((_ctx, buffer, change) => followEdit(buffer, change));
  },
};
