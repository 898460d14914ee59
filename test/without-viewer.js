// The test runner's configuration fills this with an import of each test file that needs no viewer.
throw new Error('Run this through web-test-runner.config.mjs.');
