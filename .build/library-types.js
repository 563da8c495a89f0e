// Writes the TypeScript signatures of the API methods, from their declarations.

const simpleTypes = {
  ...{ Boolean: 'boolean', Integer: 'number', Float: 'number', String: 'string', void: 'null' },
  ...{ Buffer: 'number', Window: 'number', Tabpage: 'number' },
};

function typeOf({ name, keys }, isParameter) {
  const any = isParameter ? 'Argument' : 'Value';
  const modifier = isParameter ? 'readonly ' : '';
  if (keys) {
    // A Lua function cannot cross a channel.
    const entries = Object.entries(keys).filter(([, type]) => type.name !== 'LuaRef');
    const members = entries.map(([key, type]) => `readonly ${JSON.stringify(key)}?: ${typeOf(type, true)}`);
    return members.length > 0 ? `{ ${members.join('; ')} }` : 'Record<string, never>';
  }
  const [, itemName, length] = /^ArrayOf\((.*?)(?:, (\d+))?\)$/.exec(name) ?? [];
  const item = itemName && typeOf({ name: itemName }, isParameter);
  if (length) return `${modifier}[${Array(Number(length)).fill(item).join(', ')}]`;
  if (item || name === 'Array') return `${modifier}(${item ?? any})[]`;
  if (name === 'Dict') return `{ ${modifier}[key: string]: ${isParameter ? 'Argument | undefined' : any} }`;
  if (name === 'String' && isParameter) return 'string | Uint8Array';
  return simpleTypes[name] ?? any;
}

const reservedWords = /^(?:function|default|new|delete|in|var|this)$/;

function signatureOf({ name, doc, params, returnType, deprecatedSince }) {
  const parameters = Object.entries(params).map(
    ([parameter, type]) => `${parameter.replace(reservedWords, '$&_')}: ${typeOf(type, true)}`,
  );
  const comment = `${doc.replaceAll('*/', '*\\/')}${deprecatedSince === undefined ? '' : ' @deprecated'}`;
  return `  /** ${comment} */\n  ${name}(${parameters.join(', ')}): Promise<${typeOf({ name: returnType }, false)}>;\n`;
}

export function methodTypes(methods) {
  const offered = methods.filter(
    ({ name, callers }) => /^(nvim|vimd)_[^_]/.test(name) && (callers?.includes('channel') ?? true),
  );
  return `import type { Argument, Value } from './library.cjs';\n\nexport interface Methods {\n${offered.map(signatureOf).join('')}}\n`;
}
