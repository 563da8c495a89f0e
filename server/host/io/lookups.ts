import { lookup, lookupService } from 'node:dns/promises';
import type { LookupRequest } from '../exchange.ts';
import type { Resources } from './resources.ts';

async function answerTo(request: LookupRequest): Promise<unknown> {
  if ('name' in request) return lookup(request.name, { all: true, family: request.family });
  return lookupService(request.address, request.port);
}

export function startLookup(resources: Resources, request: LookupRequest): number {
  const resource = resources.add(() => ({ close: () => {} }));
  answerTo(request).then(
    (answer) => resources.emit({ kind: 'data', resource, bytes: JSON.stringify(answer) }),
    ({ code }: NodeJS.ErrnoException) => resources.emit({ kind: 'closed', resource, reason: code }),
  );
  return resource;
}
