// `vim.uv.getaddrinfo` and `vim.uv.getnameinfo`
import type { LookupAddress } from 'node:dns';
import type { LookupRequest } from '../../host/exchange.ts';
import { runFast } from '../bridge/events.ts';
import type { Interpreter } from '../bridge/interpreter.ts';
import { checkInteger, checkString, checkTable, type Library } from '../library/arguments.ts';
import { LuaTable } from '../runtime/table.ts';
import { asString, isTruthy, type LuaValue, type Results } from '../runtime/values.ts';
import { loopOf, newRequest } from './handle.ts';
import { failure } from './results.ts';

const protocols = { stream: 'tcp', dgram: 'udp', raw: 'ip' };
const families: Readonly<Record<string, 4 | 6 | undefined>> = { inet: 4, inet6: 6 };
const portsOfServices: Readonly<Record<string, number | undefined>> = { ftp: 21, ssh: 22, http: 80, https: 443 };

/** Waits for the answer unless there is a callback. */
function lookUp<Answer>(
  lua: Interpreter,
  request: LookupRequest,
  callback: LuaValue,
  describe: (answer: Answer) => LuaValue[],
): Results {
  const { host } = lua.ctx.editor;
  const resource = host.call('lookUp', request);
  let outcome: LuaValue[] | undefined;
  loopOf(lua).pending++;
  host.watch(resource, (event) => {
    const code = event.kind === 'closed' && event.reason?.startsWith('EAI_') ? event.reason : 'EAI_NONAME';
    outcome = event.kind === 'data' ? [undefined, ...describe(JSON.parse(event.bytes) as Answer)] : [code];
    host.close(resource);
    loopOf(lua).pending--;
    if (callback !== undefined) runFast(lua, callback, outcome);
  });
  if (callback !== undefined) return newRequest('name' in request ? 'getaddrinfo' : 'getnameinfo');
  for (; !outcome; lua.interrupt.check()) host.nextOf([resource], Infinity)?.();
  const [code, ...values] = outcome as LuaValue[];
  return typeof code === 'string' ? failure(code, 'unknown node or service') : values;
}

function findAddresses(lua: Interpreter, name: LuaValue, service: LuaValue, hints: LuaTable, done: LuaValue): Results {
  const serviceName = asString(service);
  const port = serviceName === undefined ? undefined : (portsOfServices[serviceName] ?? Number(serviceName));
  if (Number.isNaN(port)) return failure('EAI_SERVICE', 'service not available for socket type');
  const request = {
    name: asString(name) ?? (isTruthy(hints.get('passive')) ? '0.0.0.0' : 'localhost'),
    family: families[asString(hints.get('family')) ?? ''],
  };
  const kinds = Object.entries(protocols).filter(
    ([type, protocol]) => (hints.get('socktype') ?? type) === type && (hints.get('protocol') ?? protocol) === protocol,
  );
  const entriesOf = ({ address, family }: LookupAddress): LuaTable[] =>
    kinds.map(([socktype, protocol]) =>
      LuaTable.of({ addr: address, family: family === 6 ? 'inet6' : 'inet', port, socktype, protocol }),
    );
  return lookUp(lua, request, done, (found: LookupAddress[]) => [new LuaTable(found.flatMap(entriesOf))]);
}

export function lookupFunctions(lua: Interpreter): Library {
  return {
    getaddrinfo: (name, service, hints, callback) =>
      findAddresses(lua, name, service, checkTable(hints ?? new LuaTable(), 3), callback),
    getnameinfo: (given, callback) => {
      const [address = '0.0.0.0', port] = ['ip', 'port'].map((key) => checkTable(given, 1).get(key));
      const request = { address: checkString(address, 1), port: checkInteger(port, 1, 0) };
      return lookUp(lua, request, callback, (found: Record<string, string>) => [found.hostname, found.service]);
    },
  };
}
