import { expect, it } from 'vitest';
import { exampleSpec } from '../../src/model/examples.js';
import { failureText } from '../../web/messages.js';
import { JOBS } from '../../web/worker/jobs.js';

const part = async (topic, model, more = {}) => JOBS.part({ topic, setting: { model, ...more } });

it('offers LaTeX to copy for a table, and none for a picture', async () => {
  const { passages } = await part({ question: 'solve' }, exampleSpec('toymaker'));
  expect(passages[1].latex).toContain('successful & advertising & $10$');
  const [picture] = (await part({ picture: 'diagram' }, exampleSpec('toymaker'))).passages;
  expect(picture).toEqual({ html: expect.stringContaining('<svg'), latex: undefined });
});

it.each([
  ['pi = [1, 0, 0]', exampleSpec('two-classes'), 'with the menu Start'],
  [
    'g = 2',
    { ...exampleSpec('toymaker'), discount: '0.9' },
    'only in the long run and undiscounted.',
  ],
])('answers %s with a control of the page, and no flag', async (claims, model, advice) => {
  const message = await part({ question: 'check' }, model, { claims }).catch(failureText);
  expect(message).toContain(advice);
  expect(message).not.toContain('--');
});
