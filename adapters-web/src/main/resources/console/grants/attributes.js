// The part of a form that gives a grant the attributes which the policy declares.
import { h } from '../core/dom.js';
import { typed } from '../core/values.js';
import { attributeInput, field } from '../ui/fields.js';

/** @param {Record<string, string>} declared the type of each */
export const attributeFields = (declared) =>
  Object.keys(declared).length > 0 &&
  h(
    'fieldset',
    'stack',
    h('legend', '', 'Attributes of the grant'),
    h(
      'small',
      '',
      "Optional. A role's conditions may read them, and allow nothing where one that they need is missing.",
    ),
    Object.entries(declared).map(([name, type]) => field(name, attributeInput(`grant.${name}`, type))),
  );

/**
 * @param {Record<string, string>} values of a form with these fields
 * @param {Record<string, string>} declared
 */
export const attributesIn = (values, declared) =>
  Object.fromEntries(
    Object.entries(declared)
      .filter(([name]) => values[`grant.${name}`])
      .map(([name, type]) => [name, typed(values[`grant.${name}`], type)]),
  );
