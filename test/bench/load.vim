function! Fibonacci(n) abort
  return a:n < 2 ? a:n : Fibonacci(a:n - 1) + Fibonacci(a:n - 2)
endfunction

function! Load() abort
  let total = 0
  for i in range(600000)
    let total += i % 7 == 0 ? i / 3 : 1
  endfor
  let counts = {}
  let i = 0
  while i < 200000
    let key = 'k' .. (i % 1000)
    let counts[key] = get(counts, key, 0) + i
    let i += 1
  endwhile
  let words = map(range(150000), {_, n -> 'item' .. n})
  let matches = 0
  for word in words
    if word =~ '^item\d*7$'
      let matches += 1
    endif
  endfor
  return [total, counts.k7, matches, len(filter(map(range(150000), 'v:val * 3'), 'v:val % 2')), Fibonacci(24)]
endfunction
