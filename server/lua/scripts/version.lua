-- `vim.version`: semantic versions, and ranges of them.
local editor_version = ...
local M = {}

local fields = { 'major', 'minor', 'patch' }

local Version = {}

function Version:__index(key)
  return fields[key] and self[fields[key]]
end

function Version:__newindex(key, value)
  rawset(self, fields[key] or key, value)
end

function Version:__tostring()
  local prerelease = self.prerelease and '-' .. self.prerelease or ''
  local build = type(self.build) == 'string' and '+' .. self.build or ''
  return ('%d.%d.%d%s%s'):format(self.major, self.minor, self.patch, prerelease, build)
end

local function sign(left, right)
  return left == right and 0 or left < right and -1 or 1
end

--- Numbers come before words, and a label before its continuations.
local function compare_prereleases(left, right)
  if not left or not right then
    return sign(left and 0 or 1, right and 0 or 1)
  end
  left, right = vim.split(left, '.', { plain = true }), vim.split(right, '.', { plain = true })
  for index = 1, math.min(#left, #right) do
    local left_number, right_number = tonumber(left[index]:match('^%d+$')), tonumber(right[index]:match('^%d+$'))
    local order = sign(left_number or math.huge, right_number or math.huge)
    order = order == 0 and not left_number and sign(left[index], right[index]) or order
    if order ~= 0 then
      return order
    end
  end
  return sign(#left, #right)
end

local function compare(left, right)
  for _, field in ipairs(fields) do
    if left[field] ~= right[field] then
      return sign(left[field], right[field])
    end
  end
  return compare_prereleases(left.prerelease, right.prerelease)
end

function Version.__eq(left, right)
  return compare(left, right) == 0
end

function Version.__lt(left, right)
  return compare(left, right) < 0
end

local function new_version(major, minor, patch, prerelease, build)
  return setmetatable({ major = major or 0, minor = minor or 0, patch = patch or 0, prerelease = prerelease, build = build }, Version)
end

local function parse(text, is_strict)
  local numbers, suffix = text:match((is_strict and '^v?' or '') .. '(%d[%d.]*)(.*)')
  if not numbers or is_strict and not numbers:find('^%d+%.%d+%.%d+$') then
    return nil
  end
  local prerelease = suffix:match('^%-([^+]+)')
  local build = suffix:match('^[^+]*%+(.+)')
  if is_strict and suffix ~= (prerelease and '-' .. prerelease or '') .. (build and '+' .. build or '') then
    return nil
  end
  local major, minor, patch = unpack(vim.tbl_map(tonumber, vim.split(numbers, '.', { plain = true })), 1, 3)
  return new_version(major, minor, patch, prerelease, build)
end

--- A version from text, from a list of numbers, or from a table with its fields.
function M._version(given, is_strict)
  if type(given) == 'table' then
    return new_version(given.major or given[1], given.minor or given[2], given.patch or given[3], given.prerelease, given.build)
  end
  return type(given) == 'string' and parse(given, is_strict) or nil
end

local function require_version(given)
  return M._version(given) or error('invalid version: ' .. vim.inspect(given), 3)
end

function M.parse(text, opts)
  if type(text) ~= 'string' then
    error(('invalid version: %s (%s)'):format(tostring(text), type(text)), 2)
  end
  return parse(text, opts and opts.strict)
end

function M.cmp(left, right)
  return compare(require_version(left), require_version(right))
end

for name, orders in pairs({ eq = { 0 }, lt = { -1 }, le = { -1, 0 }, gt = { 1 }, ge = { 0, 1 } }) do
  M[name] = function(left, right)
    return vim.list_contains(orders, M.cmp(left, right))
  end
end

function M.last(versions)
  local last = versions[1]
  for _, version in ipairs(versions) do
    last = last < version and version or last
  end
  return last
end

--- `to` is exclusive, unless it equals `from`.
local Range = {}
Range.__index = Range

function Range:has(given)
  local version = M._version(given)
  if not version or self.from == self.to then
    return version == self.from
  end
  return version >= self.from and (not self.to or version < self.to)
end

function Range:__tostring()
  return self.to and ('%s - %s'):format(self.from, self.to) or '>=' .. tostring(self.from)
end

local function new_range(from, to)
  return setmetatable({ from = from, to = to }, Range)
end

--- The least version that is greater.
local function successor(version)
  if version.prerelease then
    return new_version(version.major, version.minor, version.patch, version.prerelease .. '.0')
  end
  return new_version(version.major, version.minor, version.patch + 1, '0')
end

--- The first version that differs in one of the first `count` fields.
local function beyond(version, count)
  local numbers = { unpack({ version.major, version.minor, version.patch }, 1, count) }
  numbers[count] = numbers[count] + 1
  return new_version(unpack(numbers))
end

--- A version in which `x` or `*` may stand for the last fields, and how many fields it gives.
local function parse_partial(text)
  text = text:gsub('%.[x*]', '')
  local _, dots = (text:match('^v?[%d.]*')):gsub('%.', '')
  return text:find('^v?%d') and parse(text), math.min(dots + 1, 3)
end

function M.range(spec)
  if spec == '*' or spec == 'x' or spec == '' then
    return new_range(new_version())
  end
  local low, high = spec:match('^(.-) %- (.*)$')
  local operator, text = (low or spec):match('^%s*([<>=~^]*)%s*(.*)$')
  local from, count = parse_partial(text)
  if not from then
    return nil
  elseif high then
    local to, to_count = parse_partial(high)
    return to and new_range(from, to_count < 3 and beyond(to, to_count) or to)
  elseif operator == '>' or operator == '>=' then
    return new_range(operator == '>' and successor(from) or from)
  elseif operator == '<' or operator == '<=' then
    return new_range(new_version(), operator == '<' and from or successor(from))
  elseif operator == '^' then
    return new_range(from, beyond(from, math.min(count, from.major > 0 and 1 or from.minor > 0 and 2 or 3)))
  elseif operator == '~' or count < 3 then
    return new_range(from, beyond(from, math.min(count, 2)))
  end
  return new_range(from, from)
end

function M.intersect(left, right)
  local from = left.from < right.from and right.from or left.from
  local to = (not left.to or right.to and right.to < left.to) and right.to or left.to
  return left:has(from) and right:has(from) and new_range(from, to) or nil
end

return setmetatable(M, {
  __call = function()
    local version = vim.deepcopy(editor_version)
    version.prerelease = version.prerelease and 'dev' or nil
    return setmetatable(version, Version)
  end,
})
