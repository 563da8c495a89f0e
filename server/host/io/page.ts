// The files of the browser client. They hold no secret, so they need no token.
import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';

const files = new Map([
  ['/', { name: 'index.html', type: 'text/html' }],
  ['/page.js', { name: 'page.js', type: 'text/javascript' }],
  ['/page.css', { name: 'page.css', type: 'text/css' }],
  ['/icon.svg', { name: 'icon.svg', type: 'image/svg+xml' }],
]);

const policy = [
  ...['default-src', 'base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map((kind) => `${kind} 'none'`),
  ...['script-src', 'style-src', 'img-src', 'connect-src'].map((kind) => `${kind} 'self'`),
  "require-trusted-types-for 'script'",
].join('; ');

/** Answers the request and returns true, if it asks for a file of the page. */
export function servePage(folder: string, { method, url = '' }: IncomingMessage, response: ServerResponse): boolean {
  const file = files.get(url.replace(/\?.*/s, ''));
  if (!file || (method !== 'GET' && method !== 'HEAD')) return false;
  const headers = {
    'Content-Type': `${file.type}; charset=utf-8`,
    'Content-Security-Policy': policy,
    'Cross-Origin-Opener-Policy': 'same-origin',
    'Cache-Control': 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  };
  readFile(join(folder, file.name)).then(
    (content) => response.writeHead(200, headers).end(content),
    () => response.writeHead(500).end(),
  );
  return true;
}
