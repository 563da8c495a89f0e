augroup nvim.editorconfig
  autocmd!
  " Most files have no settings, and so need no Lua.
  autocmd BufNewFile,BufRead,BufFilePost *
        \ if !empty(get(b:, 'editorconfig', get(g:, 'editorconfig', 1)))
        \     && !empty(findfile('.editorconfig', escape(expand('%:p:h'), ' ,;\') .. ';'))
        \ | call v:lua.require'editorconfig'.config(bufnr())
        \ | endif
augroup END
