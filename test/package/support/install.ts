// Runs once before these tests: packs the package, and installs it in a project outside the checkout.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { inProject } from '../../../scripts/lib/paths.mjs';
import { installDependencies } from '../../../scripts/steps/dependencies.mjs';
import { run } from './run.js';
import { TOOLS } from '../../../scripts/lib/tools.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    /** A folder that is removed after the tests. */
    scratch: string;
    tarball: string;
    /** A project with the tarball installed, and a copy of fixtures/. */
    consumer: string;
  }
}

export function createProject(folder: string) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  return folder;
}

export default async function install(project: TestProject) {
  await installDependencies(TOOLS);

  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'pcre2js-package-')));
  const packed = await run('npm', ['pack', '--json', '--pack-destination', scratch], { cwd: inProject() });
  const tarball = join(scratch, JSON.parse(packed.slice(packed.indexOf('[')))[0].filename);

  const consumer = createProject(join(scratch, 'consumer'));
  await run('npm', ['install', '--offline', '--ignore-scripts', '--no-audit', tarball], { cwd: consumer });
  cpSync(inProject('test/package/fixtures'), consumer, { recursive: true });
  for (const name of ['ajv', 'zod']) {
    symlinkSync(join(TOOLS, 'node_modules', name), join(consumer, 'node_modules', name));
  }

  project.provide('scratch', scratch);
  project.provide('tarball', tarball);
  project.provide('consumer', consumer);
  return () => rmSync(scratch, { recursive: true });
}
