import { valueCases } from '../../../support/key-cases.ts';

// prettier-ignore
valueCases("editing the command line", [
  ["words and ends", "‸", ":ab cd ef<C-W><S-Left>x<Home>y<End>z", "getcmdline()", "yab xcd z"],
  ["overstrike", "‸", ":abc<Home><Insert>xy", "getcmdline()", "xyc"],
  ["registers", "‸word", ":let @a = \"r\"<CR>:<C-R>a <C-R><C-W> <C-R>=1 + 1<CR>", "getcmdline()", "r word 2"],
  ["CTRL-\\ e", "‸", ":ab<C-\\>etoupper(getcmdline())<CR>", "getcmdline()", "AB"],
  ["a count is a range", "‸", "3:", "getcmdline()", ".,.+2"],
  ["a selection is a range", "‸a", "v:", "getcmdline()", "'<,'>"],
  ["backspace leaves an empty line", "‸", ":<BS>", "mode()", "n"],
  ["Up matches the start", "‸", ":\"a1<CR>:\"b<CR>:\"a<Up>", "getcmdline()", "\"a1"],
  ["a repeated line moves to the end", "‸", ":\"a<CR>:\"b<CR>:\"a<CR>", "[histnr(':'), histget(':', -2), @:]", [3, "\"b", "\"a"]],
  ["abbreviations", "‸", ":cab ab long<CR>:ab ", "getcmdline()", "long "],
  ["a block asks for more lines", "‸", ":if 1<CR>let x = 2<CR>endif<CR>", "x", 2],
  ["input() has a default", "‸", ":let x = input(\"?\", \"a\")<CR>b<CR>", "x", "ab"],
  ["the window runs an edited line", "‸", ":let x = 1<CR>q:kA0<CR>", "[x, winnr('$')]", [10, 1]],
  ["CmdlineLeave can abort", "‸", ":let x = 0|au CmdlineLeave : let v:event.abort = v:true<CR>:let x = 1<CR>", "x", 0],
  ["a preview leaves no trace", "‸aa", ":%s/a/b", "[getline(1), &modified, undotree().seq_last]", ["aa", 1, 1]],
]);

// prettier-ignore
valueCases("completion", [
  ["a command", "‸", ":echoh<Tab>", "getcmdline()", "echohl"],
  ["Tab cycles back to the word", "‸", ":sign un<Tab><Tab><Tab>", "getcmdline()", "sign un"],
  ["CTRL-A takes all", "‸", ":sign un<C-A>", "getcmdline()", "sign undefine unplace"],
  ["longest", "‸", ":set wim=longest<CR>:sign u<Tab>", "getcmdline()", "sign un"],
  ["CTRL-E cancels", "‸", ":sign <Tab><C-E>", "getcmdline()", "sign "],
  ["an option and its value", "‸", ":set shiftw<Tab>=<Tab>", "getcmdline()", "set shiftwidth=8"],
  ["an option's choices", "‸", ":set bg=l<Tab>", "getcmdline()", "set bg=light"],
  ["after a bar and a modifier", "‸", ":ls | silent echoh<Tab>", "getcmdline()", "ls | silent echohl"],
  ["a variable", "‸", ":let some_name = 1<CR>:echo 1 + some<Tab>", "getcmdline()", "echo 1 + some_name"],
  ["a file", "‸", ":call mkdir(\"d\")|call writefile([], \"d/a b\")<CR>:e d/<Tab>", "getcmdline()", "e d/a\\ b"],
  ["a search word", "‸alpha beta", "/be<Tab>", "getcmdline()", "beta"],
  ["fuzzily", "‸", ":set wop=fuzzy<CR>:sign ufe<Tab>", "getcmdline()", "sign undefine"],
  ["fuzzy scores", "‸", "", "matchfuzzypos(['src/main.c', 'MainWindow', 'x'], 'main')", [["src/main.c", "MainWindow"], [[4, 5, 6, 7], [0, 1, 2, 3]], [3870, 3870]]],
]);
