import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // An editor that hangs would otherwise time out every test after it.
    bail: 8,
    reporters: ['verbose'],
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 60_000, maxWorkers: '100%' } },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          // On the latest VS Code, the other files cover all that this one does.
          exclude: process.env.TEST_HOST ? [] : ['test/e2e/essentials.test.ts'],
          // Each editor is a server, a host and a browser, and keys go astray when they fight for the processor.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          globalSetup: 'test/e2e/support/setup.ts',
          testTimeout: 60_000,
        },
      },
    ],
  },
});
