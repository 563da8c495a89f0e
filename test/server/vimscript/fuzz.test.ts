import fc from 'fast-check';
import { expect, it } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import { embed } from '../../support/server.ts';
import '../../support/seed.ts';

const expressionPieces =
  String.raw`( ) [ ] { } #{ , : ; . .. -> ? ?? ! - + * % == =~ is && || ' " \ $" $' $ @ & &l: 0 1 0x 0z 1.5 1e
  x l d g: s: l: a:1 v:val v:lua <SID> # len( printf( function( map( 'a' "\<C-` + ' é \t \n';

/** Commands that neither wait, nor leave the editor, nor touch a file. */
const commandPieces = String.raw`let const unlet lockvar echo echon execute call eval defer if elseif else endif for in endfor break
  continue try catch finally endtry throw function endfunction delfunction return command delcommand silent! verbose tab
  filter print delete yank mark F X = += =<< END -nargs= -range= | ! / 'a '< \/ \& 2 99999999999`;

function garbage(...lists) {
  const piece = fc.constantFrom(...lists.join(' ').split(/ +/), ' ', ' ');
  return fc.array(piece, { maxLength: 12 });
}

/** An internal error is not an editor error, and the test editor also fails on any that is logged. */
function expectOnlyEditorErrors(action) {
  try {
    action();
  } catch (error) {
    expect(error.message).toMatch(/^(nvim_exec2\(\)|function |Vim[:(]|Parsing command-line|[^:]*$)/);
    expect(error.message).not.toMatch(/E685|Internal error/);
  }
}

function editorWithVariables() {
  const vim = startEditor();
  vim.command("let [x, l, d] = [1, [1, 2], {'x': 1}]");
  return vim;
}

it('answers garbage expressions with editor errors', () => {
  const vim = editorWithVariables();
  const property = fc.property(garbage(expressionPieces), (pieces) =>
    expectOnlyEditorErrors(() => vim.eval(pieces.join(''))),
  );
  fc.assert(property, { numRuns: 1500 });
});

it('answers garbage command lines with editor errors', () => {
  const vim = editorWithVariables();
  const property = fc.property(garbage(expressionPieces, commandPieces, commandPieces), (pieces) => {
    expectOnlyEditorErrors(() => vim.call('nvim_parse_cmd', pieces.join(''), {}));
    // Only the listed commands may run, so every command starts with one.
    const lines = pieces.join(' ').split(/(?<=[|\n])/);
    const safe = lines.filter(
      (line) =>
        /^\s*[a-zF]{2,}|^\s*[|\n]?$/.test(line) && !/^\s*(is|in|map|len|printf|silent|verbose|tab|filter)\b/.test(line),
    );
    expectOnlyEditorErrors(() => vim.command(`sandbox execute ${JSON.stringify(safe.join(''))}`));
  });
  fc.assert(property, { numRuns: 1500 });
});

// It takes the real program, whose core has a far larger stack than a test.
it('refuses an expression that is too deep', async () => {
  await expect(embed().call('nvim_eval', '('.repeat(5000))).rejects.toThrow('E1169');
});
