dev.ambit.bootstrap.carbon.CarbonApp
