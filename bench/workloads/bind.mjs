// Runs on every host.

/** @typedef {keyof typeof import('./models.mjs').MODELS} ModelName */

let copies = 0;

/**
 * A module is evaluated again for each address.
 * @returns {Promise<typeof import('./models.mjs')>}
 */
function copyOfModels() {
  return import(`./models.mjs?copy=${copies++}`);
}

/**
 * A pass of `re` under a model. It gets a copy of the model's code, whose call sites see one engine and one shape
 * of match, as those of a user's loop do.
 * @param {ModelName} model
 * @param {RegExp} re
 * @returns {Promise<(subjects: string[]) => unknown>}
 */
export async function bindModel(model, re) {
  /** @type {Record<ModelName, import('./models.mjs').Run>} */
  const models = (await copyOfModels()).MODELS;
  const run = models[model];
  return (subjects) => run(re, subjects);
}
