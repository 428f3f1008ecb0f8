// Caches belong to the whole origin, which other sites and other copies of this one may share.

/** @param {string} folder the site's address */
export const cachePrefix = (folder) => `leash ${folder} `;

/**
 * Where the page leaves its module for a service worker that is about to install.
 * @param {string} folder
 */
export const inbox = (folder) => `${cachePrefix(folder)}inbox`;
