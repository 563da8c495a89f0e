-- `vim.re`: LPeg patterns written in a syntax like that of regular expressions. A recursive descent parser builds them.
local lpeg = vim.lpeg
local P = lpeg.P
local M = {}

local predefined = lpeg.locale({ nl = P('\n') })
for letter, class in pairs({ a = 'alpha', c = 'cntrl', d = 'digit', g = 'graph', l = 'lower', p = 'punct', s = 'space', u = 'upper', w = 'alnum', x = 'xdigit' }) do
  predefined[letter], predefined[letter:upper()] = predefined[class], 1 - predefined[class]
end

local name_form = '[%a_][%w_]*'

local Parser = {}
Parser.__index = Parser

function Parser:skip_space()
  repeat
    local before = self.position
    self.position = self.text:match('^%s*()', before)
    self.position = self.text:match('^%-%-[^\n]*()', self.position) or self.position
  until self.position == before
end

--- Steps over a match of the Lua pattern `form`, and gives its capture, or else its text.
function Parser:take_here(form)
  local first, last, captured = self.text:find('^' .. form, self.position)
  if first then
    self.position = last + 1
    return captured or self.text:sub(first, last)
  end
end

function Parser:take(form)
  self:skip_space()
  return self:take_here(form)
end

function Parser:fail()
  local rest = self.text:sub(self.position)
  error(("pattern error near '%s'"):format(#rest > 20 and rest:sub(1, 21) .. '...' or rest), 0)
end

function Parser:expect(form)
  return self:take(form) or self:fail()
end

function Parser:is_at_definition()
  self:skip_space()
  return self.text:find('^' .. name_form .. '%s*<%-', self.position) ~= nil
end

function Parser:defined(name)
  return self.definitions[name] or error('undefined name: ' .. name, 0)
end

function Parser:class(name)
  return self.definitions[name] or predefined[name] or error(("name '%s' undefined"):format(name), 0)
end

function Parser:quoted()
  return self:take("'([^']*)'") or self:take('"([^"]*)"')
end

function Parser:set()
  local is_negated, members = self:take_here('%^'), P(false)
  repeat
    local class = self:take_here('%%(' .. name_form .. ')')
    local range = not class and self:take_here('.%-[^%]]')
    members = members + (class and self:class(class) or range and lpeg.R(range:sub(1, 1) .. range:sub(3)) or self:take_here('.') or self:fail())
  until self:take_here('%]')
  return is_negated and 1 - members or members
end

function Parser:enclosed(closing)
  local pattern = self:expression()
  self:expect(closing)
  return pattern
end

local function repeats_group(name)
  return lpeg.Cmt(lpeg.Cb(name), function(subject, position, text)
    return type(text) == 'string' and subject:sub(position, position + #text - 1) == text and position + #text
  end)
end

--- Gives nil where no item starts.
function Parser:primary()
  if self:is_at_definition() then
    return nil
  end
  local text = self:quoted()
  if text or self:take('%.') then
    return P(text or 1)
  elseif self:take('%(') then
    return self:enclosed('%)')
  elseif self:take('%[') then
    return self:set()
  elseif self:take('{}') then
    return lpeg.Cp()
  elseif self:take('{:') then
    local name = self:take_here('(' .. name_form .. '):')
    return lpeg.Cg(self:enclosed(':}'), name)
  elseif self:take('{~') then
    return lpeg.Cs(self:enclosed('~}'))
  elseif self:take('{|') then
    return lpeg.Ct(self:enclosed('|}'))
  elseif self:take('{') then
    return lpeg.C(self:enclosed('}'))
  end
  for form, build in pairs({ ['=(%s)'] = repeats_group, ['<(%s)>'] = lpeg.V, ['(%s)'] = lpeg.V }) do
    local name = self:take(form:format(name_form))
    if name then
      return build(name)
    end
  end
  local class = self:take('%%(' .. name_form .. ')')
  return class and P(self:class(class))
end

function Parser:counted(pattern)
  local count = self:expect('[+-]?%d+')
  if count:find('^[+-]') then
    return pattern ^ tonumber(count)
  end
  local repeated = P(true)
  for _ = 1, tonumber(count) do
    repeated = repeated * pattern
  end
  return repeated
end

function Parser:transformed(pattern)
  if self:take('{}') then
    return lpeg.Ct(pattern)
  end
  return pattern / (self:quoted() or tonumber(self:take('%d+') or '') or self:defined(self:expect(name_form)))
end

local repetitions = { ['+'] = 1, ['*'] = 0, ['?'] = -1 }

function Parser:suffixed()
  local pattern = self:primary()
  while pattern do
    local operator = self:take('[+*?^]') or self:take('[-=~>]>')
    if not operator then
      break
    elseif repetitions[operator] then
      pattern = pattern ^ repetitions[operator]
    elseif operator == '^' then
      pattern = self:counted(pattern)
    elseif operator == '->' then
      pattern = self:transformed(pattern)
    else
      local callback = self:defined(self:expect(name_form))
      pattern = operator == '>>' and pattern % callback or (operator == '=>' and lpeg.Cmt or lpeg.Cf)(pattern, callback)
    end
  end
  return pattern
end

function Parser:prefixed()
  local operator = self:take('[&!]')
  if not operator then
    return self:suffixed()
  end
  local pattern = self:prefixed() or self:fail()
  return operator == '&' and #pattern or -pattern
end

function Parser:sequence()
  local pattern = self:prefixed() or P(true)
  for item in self.prefixed, self do
    pattern = pattern * item
  end
  return pattern
end

function Parser:grammar()
  local rules = {}
  while self:is_at_definition() do
    local name = self:take('(' .. name_form .. ')%s*<%-')
    if rules[name] then
      error(("'%s' already defined as a rule"):format(name), 0)
    end
    rules[1], rules[name] = rules[1] or name, self:choice()
  end
  return P(rules)
end

function Parser:choice()
  local pattern = self:sequence()
  while self:take('/') do
    pattern = pattern + self:sequence()
  end
  return pattern
end

function Parser:expression()
  return self:is_at_definition() and self:grammar() or self:choice()
end

function M.compile(text, definitions)
  if lpeg.type(text) then
    return text
  end
  return setmetatable({ text = text, position = 1, definitions = definitions or {} }, Parser):enclosed('$')
end

local compiled = setmetatable({}, {
  __mode = 'v',
  __index = function(cache, text)
    cache[text] = M.compile(text)
    return cache[text]
  end,
})

function M.match(subject, pattern, init)
  return compiled[pattern]:match(subject, init)
end

function M.find(subject, pattern, init)
  local anywhere = P({ lpeg.Cp() * (compiled[pattern] / 0) * lpeg.Cp() + 1 * lpeg.V(1) })
  local start, after = anywhere:match(subject, init)
  if start then
    return start, after - 1
  end
  return nil
end

function M.gsub(subject, pattern, replacement)
  return lpeg.Cs((compiled[pattern] / replacement + 1) ^ 0):match(subject)
end

--- There is only the C locale, so the classes never change.
function M.updatelocale() end

return M
