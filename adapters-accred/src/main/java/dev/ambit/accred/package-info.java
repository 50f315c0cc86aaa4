/**
 * The client of ACCRED, EPFL's directory of people, units and rights. It turns replies into the types of the
 * {@code RoleProvider} port and refuses any that it cannot read whole. It has been tested against a stand-in only.
 */
package dev.ambit.accred;
