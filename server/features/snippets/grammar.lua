-- The syntax of snippets in the Language Server Protocol. A node has a `type` and `data`.
local lpeg = vim.lpeg
local P, R, S, V, C, Cg, Cs, Ct = lpeg.P, lpeg.R, lpeg.S, lpeg.V, lpeg.C, lpeg.Cg, lpeg.Cs, lpeg.Ct

local types = { Tabstop = 1, Placeholder = 2, Choice = 3, Variable = 4, Format = 5, Text = 6, Snippet = 7 }
local M = { NodeType = types }

--- The text that a node stands for before anything is typed.
local function plain_text(node)
  local data = node.data
  if data.children then
    return table.concat(vim.tbl_map(plain_text, data.children))
  end
  local inner = data.value or data.default
  return data.text or data.values and data.values[1] or inner and plain_text(inner) or ''
end

local as_text = { __tostring = plain_text }

local function make(kind, data)
  return setmetatable({ type = types[kind], data = data }, as_text)
end

local function node(kind, fields)
  return Ct(fields) / function(data)
    return make(kind, data)
  end
end

--- One character that is not in `ends`. A backslash takes the meaning from those, and from any in `also`.
local function character(ends, also)
  return P('\\') / '' * S(ends .. also .. '\\') + (1 - S(ends))
end

local function text_until(ends, least)
  return Cs(character(ends, '$}') ^ least)
end

local function as_one_node(nodes)
  return #nodes > 1 and make('Snippet', { children = nodes }) or nodes[1] or make('Text', { text = '' })
end

local number = R('09') ^ 1 / tonumber
local stop, capture = Cg(number, 'tabstop'), Cg(number, 'capture')
local name = Cg((R('az', 'AZ') + '_') * (R('az', 'AZ', '09') + '_') ^ 0, 'name')
local option = text_until(',|', 0)
local if_text, else_text = Cg(text_until('}', 0), 'if_text'), Cg(text_until('}', 0), 'else_text')
local condition = '/' * Cg(R('az') ^ 1, 'modifier')
  + '+' * if_text
  + '?' * Cg(text_until(':', 0), 'if_text') * ':' * else_text
  + P('-') ^ -1 * else_text
local format = node('Format', '$' * capture + '${' * capture * (':' * condition) ^ -1 * '}')
local transform = '/' * Cg(Cs((P('\\/') / '/' + '\\\\' + (1 - P('/'))) ^ 0), 'regex')
  * '/' * Cg(Ct((format + node('Text', Cg(text_until('$/', 1), 'text'))) ^ 0), 'format')
  * '/' * Cg(C((1 - P('}')) ^ 0), 'options')
local lone_dollar = node('Text', Cg(C('$' * -P('{')), 'text'))

local grammar = P({
  node('Snippet', Cg(Ct((V('marker') + node('Text', Cg(text_until('$', 1), 'text'))) ^ 0), 'children')) * -1,
  inner = Ct((V('marker') + node('Text', Cg(text_until('$}', 1), 'text'))) ^ 0) / as_one_node,
  marker = node('Tabstop', '$' * stop + '${' * stop * transform ^ -1 * '}')
    + node('Placeholder', '${' * stop * ':' * Cg(V('inner'), 'value') * '}')
    + node('Choice', '${' * stop * '|' * Cg(Ct(option * (',' * option) ^ 0), 'values') * '|}')
    + node('Variable', '$' * name + '${' * name * (':' * Cg(V('inner'), 'default') + transform) ^ -1 * '}')
    + lone_dollar,
})

function M.parse(input)
  return assert(grammar:match(input), 'snippet parsing failed')
end

return M
