import fc from 'fast-check';
import { expect, it } from 'vitest';
import { startEditor } from '../../support/editor.ts';
import '../../support/seed.ts';

/** More than code needs to be compiled. */
const runs = 120;

const { block } = fc.letrec((tie) => {
  const expression = tie('expression');
  const format = (template, ...parts) =>
    fc.tuple(...parts).map((values) => template.replace(/#(\d)/g, (_match, index) => values[index]));
  const operator = fc.constantFrom('+', '-', '*', '/', '%', '..', '==', '<', '>=#', 'is', '=~', '&&', '||', '??');
  const leaf = fc.constantFrom(
    ...`0 1 -3 9007199254740991 1.5 '' 'a' '12' v:null n s l d g:x a:p d.k l[0] missing`.split(' '),
  );
  return {
    expression: fc.oneof(
      { depthSize: 'small', maxDepth: 3 },
      leaf,
      format('(#0 #1 #2)', expression, operator, expression),
      format('(#0 ? #1 : #2)', expression, expression, expression),
      format('#0(#1)', fc.constantFrom('len', 'string', 'abs', 'Same', '!', '-'), expression),
      format('(#0)#1', expression, fc.constantFrom('[0]', '[1:]', '.k', '->len()', '->Same()')),
      format("[#0, {'k': #1}]", expression, expression),
      format('map([1, 2], {_, v -> v .. string(#0)})', expression),
      format('1 + #0.s', fc.constantFrom('n', 's', 'd')),
    ),
    statement: fc.oneof(
      { depthSize: 'small', maxDepth: 2 },
      format(
        'let #0 #1= #2',
        fc.constantFrom('n', 's', 'g:x', 'd.k', 'l[0]', 'd[n]'),
        fc.constantFrom('', '', '+', '..'),
        expression,
      ),
      format('call add(g:log, string(#0))', expression),
      fc.constantFrom('return n', 'throw s', 'unlet n', 'lockvar s', "execute 'let n = 7'", 'silent! let n = missing'),
      format('if #0\n#1\nelse\n#2\nendif', expression, tie('block'), tie('block')),
      format(
        'for n in #0\n#1\n#2\nendfor',
        fc.constantFrom('range(2)', "['a', 2]", '3'),
        tie('block'),
        fc.constantFrom('', 'break', 'continue'),
      ),
      format('try\n#0\ncatch /E7\\|a/\ncall add(g:log, v:exception)\nfinally\n#1\nendtry', tie('block'), tie('block')),
    ),
    block: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((lines) => lines.join('\n')),
  };
});

it('gives the same results and errors before and after a function is compiled', () => {
  const vim = startEditor();
  vim.command(`
    function Same(value)
      return a:value
    endfunction
    function Outcome()
      let [g:x, g:log, v:errmsg] = [2, [], '']
      silent! let g:log += [string(Subject(4))]
      let g:log += [v:errmsg]
      try
        let g:log += [string(Subject('b'))]
      catch
        let g:log += [v:exception, v:throwpoint]
      endtry
      return string([g:x, g:log])
    endfunction`);
  fc.assert(
    fc.property(block, (body) => {
      vim.command(
        `function! Subject(p)\nlet [n, s, l, d] = [5, 'x', [1], {'k': 2}]\n${body}\nreturn [n, s, l, d]\nendfunction`,
      );
      vim.command(
        `let g:outcomes = [] | for _ in range(${runs / 2}) | try | let g:outcomes += [Outcome()] | catch | let g:outcomes += [v:exception] | endtry | endfor`,
      );
      expect(vim.eval('uniq(g:outcomes)')).toHaveLength(1);
    }),
    { numRuns: 60 },
  );
});

it('carries on in the middle of a loop that has become hot', () => {
  const vim = startEditor();
  vim.command('let total = 0 | for n in range(1000) | if n % 2 | continue | endif | let total += n | endfor');
  expect(vim.eval('total')).toBe(249500);
});

it('keeps text out of the generated code', () => {
  const vim = startEditor();
  vim.command(`let l = map(range(${runs}), {-> {"'); throw 1; //\`\${": "\\"*/"}})`);
  expect(vim.eval('l[-1]')).toEqual({ "'); throw 1; //`${": '"*/' });
});

it.each(['while 1 | let n += 1 | endwhile', "call map(range(100000), 'n')"])('stops %s on CTRL-C', (loop) => {
  const vim = startEditor();
  const { interrupt } = vim.ctx.editor;
  const check = interrupt.check.bind(interrupt);
  let checks = 0;
  interrupt.check = () => (++checks === 50 && interrupt.raise(), check());
  vim.command(`let n = 0 | try | ${loop} | catch | let caught = v:exception | endtry`);
  expect(vim.eval('caught')).toBe('Vim:Interrupt');
});
