// Prompt buffers (`:help prompt-buffer`): their functions, and their place in the editor.
import type { TextBuffer } from '../../editor/buffer.ts';
import { isPromptBuffer, promptOf } from '../../editor/buffers/prompt.ts';
import type { Context } from '../../editor/context.ts';
import { VimList, type VimValue } from '../../editor/values.ts';
import { insertAssistantsOf } from '../../modes/insert/dispatch.ts';
import { newlinesToNuls } from '../../text/bytes.ts';
import { toText } from '../../vimscript/arguments.ts';
import { findBuffer } from '../../vimscript/builtins/workspace/handles.ts';
import { type BuiltinDeclaration, defineBuiltin } from '../../vimscript/declaration.ts';
import { stringify } from '../../vimscript/values/format.ts';
import { appendAbovePrompt, changePrompt, inputOf } from './prompt-line.ts';
import { promptAssistant, resumePromptInsert, suspendPromptInsert } from './typing.ts';

function promptBuffer(ctx: Context, which: VimValue): TextBuffer | undefined {
  const buffer = findBuffer(ctx, which);
  return buffer && isPromptBuffer(buffer) ? buffer : undefined;
}

function callbackSetter(name: string, field: 'onSubmit' | 'onInterrupt', doc: string): BuiltinDeclaration {
  return defineBuiltin({
    signature: `${name}(buf, callback)`,
    doc,
    isUnsafe: true,
    run(ctx, [which, callee]) {
      const buffer = typeof which === 'object' ? undefined : findBuffer(ctx, which);
      if (buffer) promptOf(buffer)[field] = callee ? ctx.ports.script.toCallback(ctx, callee) : undefined;
      return 0;
    },
  });
}

export const promptBuiltins: readonly BuiltinDeclaration[] = [
  callbackSetter('prompt_setcallback', 'onSubmit', 'Name the function that gets the input of a prompt buffer.'),
  callbackSetter('prompt_setinterrupt', 'onInterrupt', 'Name the function that CTRL-C calls in a prompt buffer.'),
  defineBuiltin({
    signature: 'prompt_setprompt(buf, text)',
    doc: 'Change the prompt of a prompt buffer.',
    isUnsafe: true,
    run(ctx, [which, text]) {
      const buffer = findBuffer(ctx, which);
      if (buffer) changePrompt(ctx, buffer, newlinesToNuls(toText(text)));
      return 0;
    },
  }),
  defineBuiltin({
    signature: 'prompt_getprompt(buf)',
    doc: 'The prompt of a prompt buffer.',
    failure: () => '',
    run(ctx, [which]) {
      const buffer = promptBuffer(ctx, which);
      return buffer ? promptOf(buffer).text : '';
    },
  }),
  defineBuiltin({
    signature: 'prompt_getinput(buf)',
    doc: 'What has been typed in a prompt buffer and not yet submitted.',
    failure: () => '',
    run(ctx, [which]) {
      const buffer = promptBuffer(ctx, which);
      return buffer ? inputOf(buffer) : '';
    },
  }),
  defineBuiltin({
    signature: 'prompt_appendbuf(buf, text)',
    doc: 'Add lines above the prompt of a prompt buffer. It gives 1 for any other buffer.',
    failure: () => 1,
    run(ctx, [which, text]) {
      const buffer = promptBuffer(ctx, which);
      if (!buffer?.isLoaded) return 1;
      const items = text instanceof VimList ? text.items : [text];
      const lines = items.map((item) => newlinesToNuls(typeof item === 'string' ? item : stringify(item)));
      if (lines.length > 0) appendAbovePrompt(ctx, buffer, lines);
      return 0;
    },
  }),
];

export function installPrompts({ editor }: Context): void {
  insertAssistantsOf(editor).push(promptAssistant);
  editor.signals.leavingView.listen(suspendPromptInsert);
  editor.signals.windowEntered.listen(resumePromptInsert);
  editor.signals.optionChanged.listen(({ buffer }, name) => {
    if (name === 'buftype' && isPromptBuffer(buffer)) buffer.options.comments = '';
  });
}
