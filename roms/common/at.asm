; at: leave unprogrammed bytes up to a fixed address.
at        macro address
          if $ > address
          .error the code runs past a fixed address
          endif
          defs address-$,0FFh
          endm
