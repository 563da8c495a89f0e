// Fails on an import against the order of the layers, and on a cycle of imports that exist at run time.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const serverLayers = 'text regex host editor files editing screen ex modes vimscript lua features runtime'
  .split(' ')
  .map((name) => `server/${name}`);
const order = ['protocol', ...serverLayers, 'api', 'clients', 'bin'];

const layerOf = (path) => order.find((layer) => path.startsWith(`${layer}/`));

function mayImport(from, to) {
  if (from === 'clients') return to === 'clients' || to === 'protocol';
  return order.includes(to) && order.indexOf(to) <= order.indexOf(from);
}

function importsOf(file) {
  const statements = /^(?:import|export)\s+(type\s+)?(?:[^;'"=]*?\sfrom\s+)?'(\.[^']+)'|\brequire\('(\.[^']+)'\)/gm;
  return [...readFileSync(file, 'utf8').matchAll(statements)].map(([, typeOnly, imported, required]) => ({
    path: join(dirname(file), imported ?? required),
    typeOnly: Boolean(typeOnly),
  }));
}

function findCycles(graph) {
  const finished = new Set();
  const cycles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) return void cycles.push([...trail.slice(trail.indexOf(file)), file]);
    if (finished.has(file)) return;
    for (const { path, typeOnly } of graph.get(file) ?? []) if (!typeOnly) visit(path, [...trail, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return cycles;
}

const files = ['protocol', 'server', 'api', 'clients', 'bin']
  .filter(existsSync)
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.d.ts'));
const graph = new Map(files.map((file) => [file, importsOf(file)]));

const problems = findCycles(graph).map((cycle) => `import cycle: ${cycle.join(' -> ')}`);
for (const [file, imports] of graph) {
  if (!layerOf(file)) problems.push(`${file} is in no layer`);
  for (const { path } of imports) {
    if (path.endsWith('.json') || mayImport(layerOf(file), layerOf(path))) continue;
    problems.push(`${file} imports ${path}, against the order of the layers`);
  }
}
console.log(problems.join('\n') || `layers: ${files.length} files in order`);
process.exitCode = problems.length > 0 ? 1 : 0;
