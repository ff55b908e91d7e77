from gmljp2_conformance.cli import main

if __name__ == "__main__":
    main(prog_name="gmljp2")
