          org 0
stub: ret
          defs 2047
