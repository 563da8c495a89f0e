-- `vim.glob`: the file patterns of the Language Server Protocol, as LPeg patterns.
local lpeg = vim.lpeg
local P, V = lpeg.P, lpeg.V
local M = {}

local character = '^[^\128-\191][\128-\191]*'
local in_segment = (1 - P('/')) * lpeg.R('\128\191') ^ 0

local function read_character(text, at)
  if text:sub(at, at) == '\\' and at < #text then
    at = at + 1
  end
  local found = text:match(character, at) or text:sub(at, at)
  return found, at + #found
end

--- Gives nothing where the bracket is an ordinary character.
local function read_set(text, at)
  local is_negated = text:sub(at + 1, at + 1) == '!'
  local first = at + (is_negated and 2 or 1)
  local set, low, high = P(false)
  at = first
  while at <= #text and text:sub(at, at) ~= ']' do
    low, at = read_character(text, at)
    high = low
    if text:find('^%-[^%]]', at) then
      high, at = read_character(text, at + 1)
    end
    local from, to = low, high
    set = set + lpeg.Cmt(in_segment, function(_, _, found)
      return found >= from and found <= to
    end)
  end
  if at > first and at <= #text then
    return is_negated and in_segment - set or set, at + 1
  end
end

--- A sequence has patterns, the words 'star' and 'globstar', and lists of alternative sequences.
local function read_sequence(text, at, is_nested)
  local items = {}
  while at <= #text and not (is_nested and text:find('^[,}]', at)) do
    local head, item, after = text:sub(at, at)
    if head == '*' then
      local stars = text:match('^%*+', at)
      local starts_segment = at == 1 or text:find('^[/{,]', at - 1)
      after = at + #stars
      if #stars == 1 or not starts_segment then
        item = 'star'
      elseif text:sub(after, after) == '/' then
        item, after = 'globstar', after + 1
      else
        item = (after > #text or is_nested and text:find('^[,}]', after)) and P(1) ^ 0 or 'star'
      end
    elseif head == '?' then
      item, after = in_segment, at + 1
    elseif head == '[' then
      item, after = read_set(text, at)
    elseif head == '{' then
      item, after = {}, at
      repeat
        item[#item + 1], after = read_sequence(text, after + 1, true)
        assert(after <= #text, 'Invalid glob')
      until text:sub(after, after) == '}'
      after = after + 1
    end
    if not item then
      item, after = read_character(text, at)
      item = P(item)
    end
    items[#items + 1], at = item, after
  end
  return items, at
end

--- LPeg does not go back into a repetition, so each part is built around what must follow it.
local function followed_by(items, rest, rules)
  for index = #items, 1, -1 do
    local item = items[index]
    if lpeg.type(item) then
      rest = item * rest
    elseif type(item) == 'string' then
      local step = item == 'star' and in_segment or in_segment ^ 0 * '/'
      rules[#rules + 1] = rest + step * V(#rules + 1)
      rest = V(#rules)
    else
      rules[#rules + 1] = rest
      local shared = V(#rules)
      rest = P(false)
      for _, alternative in ipairs(item) do
        rest = rest + followed_by(alternative, shared, rules)
      end
    end
  end
  return rest
end

function M.to_lpeg(pattern)
  local rules = { P(true) }
  rules[1] = followed_by(read_sequence(pattern, 1, false), P(-1), rules)
  return P(rules)
end

return M
