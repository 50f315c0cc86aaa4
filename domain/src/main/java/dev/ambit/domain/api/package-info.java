/** Says which public types and members are outside the promise of compatibility. */
package dev.ambit.domain.api;
