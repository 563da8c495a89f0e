#!/usr/bin/env node
// The program: it reads the command line, and then is a client of another server or the host of its own.
import { isatty } from 'node:tty';
import { versionLines } from '../server/editor/version.ts';
import { type Inheritance, nameProcess, readInheritance, writeDescriptor } from '../server/host/process.ts';
import { namedServers } from '../server/host/server-names.ts';
import { type Arguments, programName, readArguments, UsageError } from './arguments.ts';
import { createHost } from './create-host.ts';
import { runRemote } from './remote.ts';
import { attachTerminal, runInTerminal } from './terminal.ts';
import { usage } from './usage.ts';

async function main(): Promise<number> {
  const inheritance = readInheritance();
  const program = programName(inheritance.arguments);
  nameProcess(program);
  try {
    return await run(inheritance, readArguments(inheritance.arguments));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const text = error.exitCode === 1 ? `${program}: ${error.message}\nMore info with "${program} -h"` : error.message;
    writeDescriptor(2, `${text}\n`);
    return error.exitCode;
  }
}

async function run(inheritance: Inheritance, options: Arguments): Promise<number> {
  if (options.query === 'help' || options.query === 'version') {
    writeDescriptor(1, options.query === 'help' ? usage : `${versionLines.join('\n')}\n`);
    return 0;
  }
  if (options.query === 'serverList') {
    for (const name of namedServers(inheritance).keys()) writeDescriptor(1, `${name}\n`);
    return 0;
  }
  const remoteCode = options.remote && (await runRemote(inheritance, options, options.remote));
  if (remoteCode !== undefined) return remoteCode;
  const { switches } = options;
  if (switches.has('remoteUi') && !isatty(1)) throw new UsageError('--remote-ui needs a terminal');
  if (switches.has('remoteUi')) return attachTerminal(inheritance, options);
  const listsJournals = switches.has('recover') && options.files.length === 0;
  const isScript =
    switches.has('silent') || listsJournals || options.lua !== undefined || (options.exMode && !isatty(0));
  const needsScreen = !switches.has('embed') && !switches.has('headless') && !isScript && !options.query;
  return needsScreen && (isatty(0) || isatty(1)) ? runInTerminal(inheritance, options) : serve(inheritance, options);
}

function serve(inheritance: Inheritance, options: Arguments): Promise<number> {
  const host = createHost(inheritance, options);
  for (const name of ['SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGINT']) process.on(name, () => host.passSignal(name, true));
  // Without a listener, SIGUSR1 would open Node's debugger.
  for (const name of ['SIGUSR1', 'SIGWINCH', 'SIGPWR', 'SIGTSTP']) process.on(name, () => host.passSignal(name, false));
  return host.run();
}

void main().then((code) => process.exit(code));
