// A language server that does what a test asks of it.
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { appendFileSync } from 'node:fs';
import process from 'node:process';

const connection = createMessageConnection(process.stdin, process.stdout);
const note = (method) => appendFileSync('methods.log', `${method}\n`);
const never = new Promise(() => {});

const actions = {
  initialize: () => ({ capabilities: { textDocumentSync: 2 } }),
  shutdown: () => null,
  exit: () => process.exit(0),
  echo: (params) => params,
  crash: () => process.exit(3),
  hang: (_params, token) => (token.onCancellationRequested(() => note('cancelled')), never),
  print: ({ text, times = 1 }) => void process.stdout.write(text.repeat(times)),
  tell: ({ method, params }) => connection.sendNotification(method, params),
  ask: ({ method, params }) => connection.sendRequest(method, params).catch(({ code }) => ({ code })),
};

function obey(method, ...values) {
  note(method);
  return actions[method]?.(...values);
}

connection.onRequest(obey);
connection.onNotification(obey);
connection.onClose(() => process.exit(1));
connection.listen();
