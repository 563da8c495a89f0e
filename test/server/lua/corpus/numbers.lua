show(math.floor(-1.5), math.ceil(-1.5), math.abs(-2), math.max(1, '5', 3), math.min(2, -1), math.sqrt(2), math.huge, math.pi)
show(math.fmod(-7, 3), math.fmod(7, -3), math.pow(2, 10), math.exp(1), math.log(8), math.log(8, 2), math.log10(1000), math.ldexp(1, 10))
show(math.modf(-3.25))
show(math.frexp(8))
show(math.frexp(0.3))
show(math.sin(1), math.cos(1), math.tan(1), math.asin(1), math.acos(0), math.atan(1), math.atan2(1, -1), math.sinh(1), math.deg(1), math.rad(90))
math.randomseed(5)
local first, is_in_range = math.random(), true
for _ = 1, 200 do
  local die, fraction = math.random(3, 6), math.random()
  is_in_range = is_in_range and die >= 3 and die <= 6 and die % 1 == 0 and fraction >= 0 and fraction < 1 and math.random(1) == 1
end
math.randomseed(5)
show(is_in_range, first == math.random())

show(bit.band(0xff, 0x0f, 6), bit.bor(1, 2, 8), bit.bxor(5, 1), bit.bnot(0), bit.tobit(0xffffffff), bit.tobit(2 ^ 40 + 3), bit.tobit(2.5))
show(bit.lshift(1, 31), bit.lshift(1, 33), bit.rshift(-1, 28), bit.rshift(-1, 0), bit.arshift(-16, 2), bit.rol(0x80000001, 1), bit.ror(1, 1))
show(bit.bswap(0x12345678), bit.tohex(255), bit.tohex(-1, -4), bit.tohex(0x1234, 2), require('bit') == bit)

show(os.date('!%Y-%m-%d %H:%M:%S %j %a %b %y %I%p %e %U %V %w %%', 1700000000), os.date('!%c|%x|%X|%F|%D', 86400 * 366))
show(os.date('!*t', 951782400))
local moment = os.time({ year = 2001, month = 14, day = 3, hour = 4 })
show(os.date('%F %T', moment), os.time(os.date('*t', moment)) == moment, os.difftime(5, 3), pcall(os.time, { year = 2000 }))
