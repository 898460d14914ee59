/** For a `.node.mjs` file in which only some tests need Debian's packages. Each test runs in one of the two scripts. */
import { it as test } from 'node:test';

const leftToTheOther = () => {};

/** Runs in `npm test`. */
export const it = process.env.TEST_SYSTEM ? leftToTheOther : test;

/** Runs in `npm run test:system`. */
export const systemIt = process.env.TEST_SYSTEM ? test : leftToTheOther;
