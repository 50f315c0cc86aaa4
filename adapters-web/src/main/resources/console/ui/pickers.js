// Boxes for a person's, a group's or a scope's id, which search by name for visitors who may list them.
import { get } from '../core/api.js';
import { GROUP } from '../core/names.js';
import { may } from '../core/session.js';
import { combobox } from './combobox.js';

/**
 * @param {string} path
 * @param {string} permission
 * @param {string} whose
 * @param {string} [type]
 */
const picker = (path, permission, whose, type) => (/** @type {Record<string, any>} */ attributes) =>
  combobox({ placeholder: may(permission) ? 'Name or id' : `${whose} id`, ...attributes }, async (q) => {
    /** @type {{id: string, name: string}[]} */
    const found = may(permission) ? (await get(path, { q, type, limit: 20 })).items : [];
    return found.map(({ id, name }) => ({ value: id, label: name }));
  });

export const personPicker = picker('/v1/subjects', 'ambit.subjects:view', "The person's");

export const groupPicker = picker('/v1/scopes', 'ambit.scopes:view', "The group's", GROUP);

export const scopePicker = picker('/v1/scopes', 'ambit.scopes:view', "The scope's");
