" Unified, context and normal diffs. Plugins include this file, and refer to its groups by these names.
if exists('b:current_syntax') | finish | endif

syntax match diffAdded /^[+>].*/
syntax match diffRemoved /^[-<].*/
syntax match diffChanged /^! .*/
syntax match diffLine /^\%(@@\|\d\+\%(,\d\+\)\?[acd]\d\).*/
syntax match diffFile /^\%(diff\|Index:\) .*/
syntax match diffIndexLine /^index \x.*/
syntax match diffOldFile /^\%(---\|\*\*\*\) .*/
syntax match diffNewFile /^+++ .*/
syntax match diffNoEOL /^\\ .*/

highlight default link diffAdded Added
highlight default link diffRemoved Removed
highlight default link diffChanged Changed
highlight default link diffLine Statement
highlight default link diffFile Type
highlight default link diffOldFile diffFile
highlight default link diffNewFile diffFile
highlight default link diffIndexLine PreProc
highlight default link diffNoEOL Comment

let b:current_syntax = 'diff'
