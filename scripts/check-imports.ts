// Prints each import that breaks a rule of the project's structure, and fails if there is one.
import { findImportFaults } from './structure/import-faults';

const faults = await findImportFaults(process.cwd(), ['src', 'webview', 'shared']);
for (const { rule, from, to, chain, advice } of faults) {
  console.error(`${rule}: ${from} -> ${to}`);
  if (chain.length > 0) console.error(`  through ${chain.join(' -> ')}`);
  console.error(`  ${advice}`);
}
if (faults.length > 0) process.exitCode = 1;
else console.log('The imports follow the rules.');
