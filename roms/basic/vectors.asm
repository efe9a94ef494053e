; Where the monitor's J and Z commands lead.

          at   0FFFAh
          jp   cold_start
          jp   warm_start
