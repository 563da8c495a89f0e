command! -nargs=+ -complete=file IndentTest lua require('vimd.indent_test').command({ <f-args> })
