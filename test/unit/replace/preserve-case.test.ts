import { expect, it } from 'vitest';
import { preserveCase } from '../../../src/engines/replace/template/case';

it.each([
  ['Green Tea', 'black coffee', 'Black Coffee'],
  ['Green tea', 'black coffee', 'Black coffee'],
  ['green Tea', 'black coffee', 'black Coffee'],
  ['GREEN Tea', 'black coffee', 'BLACK Coffee'],
  ['GREEN TEA', 'black coffee', 'BLACK COFFEE'],
  ['Green\n\tTea', 'black coffee', 'Black Coffee'],
  ['Green Tea', 'hot black coffee', 'Hot Black Coffee'],
  ['Hot Green Tea', 'coffee', 'Coffee'],
  ['Green.Tea', 'black.coffee', 'Black.Coffee'],
  ['Green Tea-Cup', 'black coffee-mug', 'Black Coffee-Mug'],
  ['A Cat', "the dog's", "The Dog's"],
  ['Зелёный Чай', 'чёрный кофе', 'Чёрный Кофе'],
  ['Old name', 'new myTV', 'New myTV'],
  ['Tea', 'black coffee', 'Black coffee'],
])('preserving the case of %j makes %j into %j', (model, text, result) => {
  expect(preserveCase(text, model)).toBe(result);
});
